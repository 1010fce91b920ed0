/** Imports tables of marks that referees made elsewhere. */
package org.fiducia.platform.imports;
