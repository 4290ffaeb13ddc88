/** Dense linear algebra behind one interface, in Java or from a native library. */
@NullMarked
package org.chordal.dense;

import org.jspecify.annotations.NullMarked;
