import { testSite } from './use-site.ts';

testSite('hugo');
