/** Steps for blocks that are sparse but for a few dense terms of low rank. */
@NullMarked
package org.chordal.transform.internal.lowrank;

import org.jspecify.annotations.NullMarked;
