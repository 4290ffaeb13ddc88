/** SeDuMi's MATLAB files. */
@NullMarked
package org.chordal.io.sedumi;

import org.jspecify.annotations.NullMarked;
