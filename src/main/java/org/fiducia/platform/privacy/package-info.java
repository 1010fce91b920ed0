/** Keeps what identifies a scan's patient from everyone but the coordinators, and erases it. */
package org.fiducia.platform.privacy;
