// One shader draws every face and line. Colours pass through as they are written, with no colour management.
import {
  Color,
  ColorManagement,
  DataTexture,
  DoubleSide,
  LinearFilter,
  NearestFilter,
  ShaderMaterial,
} from 'three';

ColorManagement.enabled = false;

export interface Paint {
  /** From the lowest value to the highest. */
  colours: readonly string[];
  opacity?: number;
  /** Gives each triangle one of the colours, with no blending. */
  stepped?: boolean;
  shading: 'none' | 'flat' | 'smooth';
  /** These leave out what is more damaged, and what is less. */
  hideFrom?: number;
  hideBelow?: number;
  /** Of surfaces in one plane, that with the higher layer shows. */
  layer: number;
}

// A vertex has `levels`: its place on the colour bar, its damage, and its height above the clipping plane.
const VERTEX = `
attribute vec3 levels;
varying vec3 vLevels, vPlace, vNormal;
flat varying float vStep;
void main() {
  vLevels = levels;
  vStep = levels.x;
  vNormal = normalMatrix * normal;
  vPlace = (modelViewMatrix * vec4(position, 1.0)).xyz;
  gl_Position = projectionMatrix * vec4(vPlace, 1.0);
}`;

const FRAGMENT = `
uniform sampler2D colours;
uniform float count, opacity, hideFrom, hideBelow;
uniform bool stepped, shaded, smoothed;
varying vec3 vLevels, vPlace, vNormal;
flat varying float vStep;
const vec3 LIGHT = vec3(0.25, 0.55, 1.0);
void main() {
  vec3 normal = smoothed ? vNormal : cross(dFdx(vPlace), dFdy(vPlace));
  if (vLevels.y > hideFrom || vLevels.y < hideBelow || vLevels.z > 0.0) discard;
  float place = clamp(stepped ? vStep : vLevels.x, 0.0, 1.0);
  vec3 colour = texture2D(colours, vec2((0.5 + place * (count - 1.0)) / count, 0.5)).rgb;
  // A face that is square on has exactly the colour of the bar.
  float light = shaded && length(normal) > 0.0 ? 0.55 + 0.45 * abs(dot(normalize(normal), LIGHT)) : 1.0;
  gl_FragColor = vec4(colour * light, opacity);
}`;

function strip(colours: readonly string[], stepped: boolean): DataTexture {
  const bytes = colours.flatMap((colour) => [
    ...new Color(colour).toArray().map((part) => Math.round(255 * part)),
    255,
  ]);
  const texture = new DataTexture(Uint8Array.from(bytes), colours.length, 1);
  texture.magFilter = texture.minFilter = stepped ? NearestFilter : LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

export function materialOf({
  colours,
  opacity = 1,
  stepped = false,
  shading,
  hideFrom = 2,
  hideBelow = -1,
  layer,
}: Paint): ShaderMaterial {
  const texture = strip(colours, stepped);
  const values = {
    colours: texture,
    count: colours.length,
    opacity,
    hideFrom,
    hideBelow,
    stepped,
    shaded: shading !== 'none',
    smoothed: shading === 'smooth',
  };
  const material = new ShaderMaterial({
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    uniforms: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])),
    side: DoubleSide,
    transparent: true,
    forceSinglePass: true,
    depthWrite: opacity === 1,
    // Faces stand back a little, so that the lines on them show.
    polygonOffset: shading !== 'none',
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 40 - 10 * layer,
  });
  material.addEventListener('dispose', () => texture.dispose());
  return material;
}
