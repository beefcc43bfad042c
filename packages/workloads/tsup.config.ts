import { library } from '../../tools/build/library.js';
import { nativeSourcesForTsup } from '../../tools/build/native-sources.js';

export default library(
  { index: 'src/index.ts', files: 'src/files/index.ts' },
  { loader: nativeSourcesForTsup },
);
