let supported: boolean | undefined;

export function hasWebGl(): boolean {
  supported ??= document.createElement("canvas").getContext("webgl2") !== null;
  return supported;
}
