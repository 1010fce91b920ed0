/** Makes studies that show the same heartbeats from several sources, and compares the sources. */
package org.fiducia.platform.paired;
