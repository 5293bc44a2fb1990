import { Security } from 'jca-ts';
import { afterEach } from 'vitest';
import { DEFAULT_PROVIDERS, useProviders } from './providers.js';

const limits = Security.getLimits();

afterEach(() => {
  useProviders(DEFAULT_PROVIDERS);
  Security.setPolicy('default');
  Security.setLimits(limits);
});
