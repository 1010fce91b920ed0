/** The types that all of the library shares: the exception for refused input, enums with a key, and the version. */
package org.fiducia.core;
