/** The page that opens, follows and closes rounds. */
package org.fiducia.ui.rounds;
