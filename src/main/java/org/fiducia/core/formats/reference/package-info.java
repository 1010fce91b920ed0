/** What the round engine gives: the reference table and the tasks still owed. See {@code docs/tables.md}. */
package org.fiducia.core.formats.reference;
