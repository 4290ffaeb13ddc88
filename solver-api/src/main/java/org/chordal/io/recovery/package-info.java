/** Recovery maps: what must be kept between splitting a problem and recovering its solution. */
@NullMarked
package org.chordal.io.recovery;

import org.jspecify.annotations.NullMarked;
