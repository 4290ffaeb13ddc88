/** A step of the build, which is left out of the jar that it works on. */
@NullMarked
package org.chordal.cli.build;

import org.jspecify.annotations.NullMarked;
