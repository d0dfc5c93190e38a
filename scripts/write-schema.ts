import { writeFileSync } from 'node:fs';
import * as z from 'zod';
import { scenarioSchema } from '../src-shared/scenario/schema';

const schema = { title: 'Echolith scenario', ...z.toJSONSchema(scenarioSchema, { io: 'input' }) };
writeFileSync('schema/scenario.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
