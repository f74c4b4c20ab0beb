/** Whether the app is being analysed or prerendered by a build. */
export let building = false;

/** Says that this process is a build. */
export function setBuilding(value: boolean): void {
	building = value;
}
