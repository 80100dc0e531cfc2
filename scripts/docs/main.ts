// Rewrites the generated parts of docs/.
import { writeFile } from 'node:fs/promises';
import { generatedDocs } from './pages.ts';

for (const [path, text] of await generatedDocs()) await writeFile(path, text);
