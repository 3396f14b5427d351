import {
  CircleDashed,
  LocateFixed,
  MousePointer2,
  PenTool,
  SquareDashed,
  Zap,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../controls/button.tsx';
import { whyNotDrawable } from '../picking/sketch-edits.ts';
import { isStressAnalysis } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { chooseTool, tool, type Tool } from './tools.ts';

export function ModelTools(): VNode {
  const button = (name: Tool, label: string, icon: LucideIcon, hint: string, why?: string): VNode => (
    <Button
      label={label}
      icon={icon}
      look="quiet"
      iconOnly={name === 'point' || name === 'box'}
      hint={why ?? hint}
      disabled={why !== undefined}
      pressed={tool.value === name}
      onClick={() => chooseTool(tool.value === name ? 'select' : name)}
    />
  );
  return (
    <div class="toolbar" role="toolbar" aria-label="Tools">
      {button(
        'select',
        'Select',
        MousePointer2,
        server.mesh.value?.dimension === 3 ? 'Pick faces' : 'Pick edges',
      )}
      {button('point', 'Pick a point', LocateFixed, 'Pick a point')}
      {button('box', 'Pick with a box', SquareDashed, 'Pick all within a box')}
      <hr />
      {!isStressAnalysis.value && button('crack', 'Crack', Zap, 'Draw a crack')}
      {button('hole', 'Hole', CircleDashed, 'Add a hole', whyNotDrawable.value)}
      {button('outline', 'Outline', PenTool, 'Draw a new outline', whyNotDrawable.value)}
    </div>
  );
}
