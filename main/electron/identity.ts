/** Windows ties the taskbar's recent files to the installed shortcut by this. */
export const APP_ID = 'org.headroom.planner';
