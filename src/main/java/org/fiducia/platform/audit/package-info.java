/** Each study's hash-chained record of who did what. */
package org.fiducia.platform.audit;
