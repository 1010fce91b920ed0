/** The layout, dialogs, fields and tables that all pages share. */
package org.fiducia.ui.parts;
