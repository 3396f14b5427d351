import {
  Anchor,
  Atom,
  ChartLine,
  ClipboardCheck,
  Cpu,
  FileCode,
  Layers,
  ListOrdered,
  Settings2,
  Shapes,
  Tags,
  Workflow,
  Zap,
  type LucideIcon,
} from 'lucide-preact';
import type { FunctionComponent } from 'preact';
import { TextPanel } from '../panels/case-text.tsx';
import { CheckPanel } from '../panels/check.tsx';
import { GeometryPanel } from '../panels/geometry.tsx';
import { GroupsPanel } from '../panels/groups.tsx';
import { MaterialsPanel } from '../panels/materials.tsx';
import { ResultsPanel } from '../panels/results.tsx';
import { CracksPanel, GeneralPanel, LoadsPanel, PhysicsPanel, StepsPanel } from '../panels/simple-forms.tsx';
import { SolverPanel } from '../panels/solver.tsx';
import { SweepPanel } from '../panels/sweep-form.tsx';
import type { Section } from '../state/navigation.ts';

/** In the order of the tree. */
export const SECTIONS: Record<
  Section,
  { label: string; icon: LucideIcon; Panel: FunctionComponent; heading?: string }
> = {
  general: { label: 'General', icon: Settings2, Panel: GeneralPanel, heading: 'Case' },
  geometry: { label: 'Geometry', icon: Shapes, Panel: GeometryPanel },
  groups: { label: 'Groups', icon: Tags, Panel: GroupsPanel },
  materials: { label: 'Materials', icon: Layers, Panel: MaterialsPanel },
  physics: { label: 'Model', icon: Atom, Panel: PhysicsPanel },
  boundaries: { label: 'Supports and loads', icon: Anchor, Panel: LoadsPanel },
  cracks: { label: 'Cracks', icon: Zap, Panel: CracksPanel },
  steps: { label: 'Steps', icon: ListOrdered, Panel: StepsPanel },
  solver: { label: 'Solver', icon: Cpu, Panel: SolverPanel },
  text: { label: 'Case text', icon: FileCode, Panel: TextPanel },
  check: { label: 'Check', icon: ClipboardCheck, Panel: CheckPanel, heading: 'Analysis' },
  sweep: { label: 'Sweep', icon: Workflow, Panel: SweepPanel },
  results: { label: 'Results', icon: ChartLine, Panel: ResultsPanel },
};
