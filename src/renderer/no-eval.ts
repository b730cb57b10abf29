import { z } from 'zod';

// The content security policy forbids eval, and zod's probe for it is logged as a violation. This must precede any schema.
z.config({ jitless: true });
