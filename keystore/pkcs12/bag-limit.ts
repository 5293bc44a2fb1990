import { fitsInMemory, NODE_COST } from '../../providers/common/asn1-cost.js';
import { pastLimit } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { checkItemCount, mostItems } from '../../providers/pkix/item-limit.js';
import { fieldsOf, outline, outlines, SEQUENCE } from '../../providers/pkix/outline.js';
import { concatBytes } from '../../src/bytes.js';
import { limits } from '../../src/limits.js';
import { KEYSTORE_ASN1 } from '../errors.js';
import { BagType } from './oids.js';

/** About what a trusted certificate's bag weighs. */
const BAG_COST = 40 * NODE_COST;

/** Refuses a file whose lists of bags hold too many, or too many attributes, before any is parsed. */
export function checkBagCount(lists: readonly Uint8Array[]): void {
  const asOneSequence = concatBytes([Uint8Array.of(SEQUENCE, 0x80), ...lists]);
  if (!fitsInMemory(asOneSequence, BAG_COST * mostItems())) throw pastLimit(KEYSTORE_ASN1, 'fileSize');

  const container = der.oid(BagType.CONTENTS);
  let count = 0;
  const visit = (list: Uint8Array, depth: number): void => {
    for (const bag of outlines(outline(list).content)) {
      checkItemCount(++count, KEYSTORE_ASN1);
      const isContainer = depth < limits.nestingDepth && container.every((byte, i) => bag.content[i] === byte);
      const inner = isContainer && fieldsOf(bag, 2)[1];
      if (inner) visit(inner.content, depth + 1);
    }
  };
  for (const list of lists) visit(list, 0);
}
