/** The dialogs that upload a table and preview it. */
package org.fiducia.ui.imports;
