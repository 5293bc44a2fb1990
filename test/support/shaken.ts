import { Integer } from 'asn1js';
import { Certificate } from 'pkijs';
import { expect } from 'vitest';

// Otherwise this run would only repeat the unit tests.
expect(Integer.prototype.toJSON).toBeUndefined();
expect(Certificate.prototype.toJSON).toBeUndefined();
