/** The {@code chordal} command: one class for each subcommand. */
@NullMarked
package org.chordal.cli;

import org.jspecify.annotations.NullMarked;
