/** Small programs that use Chordal through its public API. */
@NullMarked
package org.chordal.examples;

import org.jspecify.annotations.NullMarked;
