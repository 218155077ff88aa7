import { compile } from './compile.mjs';
import { install } from './install.mjs';

install();
process.exitCode = compile() ? 0 : 1;
