/** The page that makes a paired study and shows its comparison. */
package org.fiducia.ui.paired;
