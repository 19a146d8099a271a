/** The name under which a project keeps how its files were read. */
export const MAPPING_ATTACHMENT = 'import/mapping';
