/** The page that holds the referee's workbench. */
package org.fiducia.ui.marking;
