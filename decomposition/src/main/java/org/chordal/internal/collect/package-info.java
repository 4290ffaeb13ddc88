/** Collections of primitives. Not API. */
@NullMarked
package org.chordal.internal.collect;

import org.jspecify.annotations.NullMarked;
