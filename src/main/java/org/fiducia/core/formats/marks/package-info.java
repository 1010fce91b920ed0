/** What the round engine reads: tables of marks, and the settings that go with them. See {@code docs/tables.md}. {@code MarksLayout} is internal. */
package org.fiducia.core.formats.marks;
