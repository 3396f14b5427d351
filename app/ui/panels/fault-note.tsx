import type { VNode } from 'preact';
import type { Fault } from '../../case/case-document.ts';
import { confirmTrust, needsTrust } from '../actions/actions.ts';
import { Note } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { ask } from '../state/connection.ts';
import { goToFault } from '../state/navigation.ts';

/** A fault away from its field, with the way there. */
export function FaultNote({ fault }: { fault: Fault }): VNode {
  const trust = async (): Promise<unknown> => (await confirmTrust(fault.message)) && ask('trust', {});
  return (
    <Note tone="error" text={fault.message}>
      {needsTrust(fault.message) ? (
        <Button label="Trust this file…" onClick={trust} />
      ) : (
        (fault.path.length > 0 || fault.line !== undefined) && (
          <Button label="Show me" onClick={() => goToFault(fault)} />
        )
      )}
    </Note>
  );
}

export const FaultNotes = ({ faults = [] }: { faults?: Fault[] }): VNode[] =>
  faults.map((fault) => <FaultNote fault={fault} />);
