// The command for Node 12 to 17, built as one file with older syntax.
// These are all the methods newer than ES2020 that the source uses.
import 'core-js/modules/es.array.at';
import 'core-js/modules/es.object.has-own';
import 'core-js/modules/es.string.replace-all';
import './main';
