/** Internal: reads Philips resting ECGs in Sierra XML, versions 1.03 and 1.04. */
package org.fiducia.core.formats.sierra;
