/**
 * Finds the transistors of a drawn cell, works out how far each can be resized in place, and
 * redraws it. It is not supported API.
 */
package org.cellsizer.layout;
