// The boundary facets that lie face to face in a slit, a seam or a hairline notch.
import { nodesOf, type Mesh } from '../mesh.ts';
import { slitTips } from '../slit-tips.ts';
import { surfaceOf } from '../surface.ts';
import { findContacts, type Contact } from './contacts.ts';

/** For each slit that ends in a tip, what each facet of its two faces lies against. */
export function slitFaces(mesh: Mesh): Contact[][] {
  const tips = slitTips(mesh, 0);
  if (tips.length === 0) return [];
  const surface = surfaceOf(mesh);
  const unseen = new Map(findContacts(mesh).contacts.map((contact) => [contact.facets[0], contact]));
  const take = (node: number, slit: Contact[]): void => {
    for (const facet of surface.facetsAt(node)) {
      const contact = unseen.get(facet);
      if (contact) slit.push(contact);
      unseen.delete(facet);
    }
  };
  return tips.flatMap((tip) => {
    const slit: Contact[] = [];
    take(tip, slit);
    for (const { facets } of slit) for (const node of nodesOf(surface.facets, facets[0])) take(node, slit);
    return slit.length > 0 ? [slit] : [];
  });
}
