/** The page of the manual that lists the others. */
export const CONTENTS = 'README';
