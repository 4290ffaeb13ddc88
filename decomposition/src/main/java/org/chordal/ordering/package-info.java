/** Fill-reducing elimination orderings and the test for chordality. */
@NullMarked
package org.chordal.ordering;

import org.jspecify.annotations.NullMarked;
