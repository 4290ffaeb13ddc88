/** Steps that turn a problem into an equivalent one, and its solution back. */
@NullMarked
package org.chordal.transform;

import org.jspecify.annotations.NullMarked;
