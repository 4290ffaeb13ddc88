/** The algebra of matrices that are sparse but for a few outer products, on plain numbers. */
@NullMarked
package org.chordal.model.internal.lowrank;

import org.jspecify.annotations.NullMarked;
