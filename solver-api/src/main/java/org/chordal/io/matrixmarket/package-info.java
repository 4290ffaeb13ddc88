/** Matrix Market files. */
@NullMarked
package org.chordal.io.matrixmarket;

import org.jspecify.annotations.NullMarked;
