/** Internal: reads SCP-ECG (EN 1064). */
package org.fiducia.core.formats.scp;
