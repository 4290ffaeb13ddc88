/**
 * A primal-dual interior-point solver in pure Java, whose linear algebra follows the clique tree.
 */
@NullMarked
package org.chordal.interior;

import org.jspecify.annotations.NullMarked;
