// Gatsby finds a plugin's folder by resolving this file.
