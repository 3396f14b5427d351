import { expect, test } from 'vitest';
import { view } from '../../../app/ui/viewport/view.ts';

test('a body is centred in the view, the unit square too', () => {
  view.resize(800, 600);
  for (const side of [1, 40]) {
    view.frame({ from: [0, 0, 0], to: [side, side, 0], size: side });
    view.fit([0, 0, 1]);
    expect(view.project([side / 2, side / 2, 0])).toEqual([400, 300]);
  }
});
