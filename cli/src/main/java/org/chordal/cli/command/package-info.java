/** One class for each command, and the options that they share. */
@NullMarked
package org.chordal.cli.command;

import org.jspecify.annotations.NullMarked;
