// For `import *`. A namespace of the defining file would keep every language in any bundle that imports one.
export * from './language-plugins.js';
