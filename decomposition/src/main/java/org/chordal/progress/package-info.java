/** How long work reports on itself. The library prints nothing. */
@NullMarked
package org.chordal.progress;

import org.jspecify.annotations.NullMarked;
