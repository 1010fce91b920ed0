/** Invites, adds and removes a study's people. */
package org.fiducia.platform.members;
