import {
  Box3,
  LinearSRGBColorSpace,
  type Object3D,
  Scene,
  type Vector2,
  Vector3,
  type Vector3Like,
  WebGLRenderer,
} from 'three';
import type { Point } from '../../kernel/geometry/vector.js';
import { CameraRig } from './camera-rig.js';
import { Ground } from './ground.js';
import { holdShadersOf } from './shapes.js';
import { VIEWS } from './views.js';

/** Heavy things are drawn from one of two layers: in full, or coarsely while a slow view is moving. */
export const FINE = 1;
export const COARSE = 2;

const SLOW_FRAME_MILLISECONDS = 60;
const SLOW_FRAMES = 3;
const AT_REST_MILLISECONDS = 250;
const EMPTY = new Box3(new Vector3(-30, -30, 0), new Vector3(30, 30, 20));

/** Something on the stage. It says how large it is, since measuring a million points each frame would not do. */
export interface Prop extends Object3D {
  /** The bounds are in the world's coordinates. */
  readonly bounds?: Box3;
  /** Whether fitting the view leaves it out. */
  readonly isAside?: boolean;
}

/** The scene and its canvas. Nothing is drawn until something asks for it. */
export class Stage {
  readonly scene = new Scene();
  readonly rig: CameraRig;
  readonly ground = new Ground();
  /** These are called before each frame, for whatever follows the camera. */
  readonly beforeDraw = new Set<() => void>();
  /** The workspace's answer to a click that was no drag. */
  onClick?: (pixel: Vector2, event: PointerEvent) => void;
  private readonly renderer: WebGLRenderer;
  private frame = 0;
  private rest = 0;
  private isMoving = false;
  private isHeld = false;
  private slowFrames = 0;
  private isSlow: boolean;

  constructor(readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.outputColorSpace = LinearSRGBColorSpace;
    this.isSlow = drawsInSoftware(this.renderer.getContext());
    this.rig = new CameraRig(canvas, () => this.onMove());
    this.rig.controls.addEventListener('start', () => (this.isHeld = true));
    this.rig.controls.addEventListener('end', () => {
      this.isHeld = false;
      if (this.isMoving) this.onMove();
    });
    this.scene.add(this.ground);
    canvas.addEventListener('webglcontextrestored', () => this.redraw());
  }

  /** Gives the bounds of all that is shown, and with `whole` also of what stands aside. */
  bounds(whole = false): Box3 {
    const box = new Box3();
    for (const { bounds, visible, isAside } of this.scene.children as Prop[]) {
      if (bounds && visible && (whole || !isAside)) box.union(bounds);
    }
    return box.isEmpty() ? EMPTY.clone() : box;
  }

  fit(from?: Vector3Like): void {
    this.rig.fit(this.bounds(), from);
  }

  /** Goes at once to where these points fill the view. */
  jumpTo(points: readonly Point[], from: Vector3Like): void {
    this.rig.fit(new Box3().setFromArray(points.flat()), from, false);
  }

  /** Fits the view only if something lies outside it. */
  reveal(): void {
    if (!this.rig.shows(this.bounds())) this.fit();
  }

  /** The first look at a new model. */
  present(): void {
    this.rig.fit(this.bounds(), VIEWS.Isometric, false);
  }

  resize(width: number, height: number): void {
    if (width === 0 || height === 0) return;
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.setSize(width, height, false);
    this.rig.resize(width, height);
    this.draw();
  }

  redraw(): void {
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    this.frame = -1;
    this.rig.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  /** Redraws for something that keeps moving, coarsely if the computer is slow. */
  onMove(): void {
    this.isMoving = true;
    clearTimeout(this.rest);
    this.rest = window.setTimeout(() => this.settle(), AT_REST_MILLISECONDS);
    this.redraw();
  }

  /** A pause in a drag is no rest: a slow frame begun then would hold up the next move. */
  private settle(): void {
    if (this.isHeld) return;
    this.isMoving = false;
    if (this.rig.camera.layers.isEnabled(COARSE)) this.redraw();
  }

  private draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    if (this.isMoving) this.timeFrame();
    const { camera } = this.rig;
    camera.layers.set(0);
    camera.layers.enable(this.isMoving && this.isSlow ? COARSE : FINE);
    this.ground.spreadUnder(this.bounds());
    this.rig.enclose(this.bounds(true));
    for (const listener of this.beforeDraw) listener();
    const shaders = this.renderer.info.programs?.length;
    this.renderer.render(this.scene, camera);
    if (this.renderer.info.programs?.length !== shaders) holdShadersOf(this.scene);
  }

  /** The browser holds back its next frame until the graphics card has caught up. */
  private timeFrame(): void {
    const drawnAt = performance.now();
    requestAnimationFrame(() => {
      this.slowFrames =
        performance.now() - drawnAt > SLOW_FRAME_MILLISECONDS ? this.slowFrames + 1 : 0;
      this.isSlow ||= this.slowFrames >= SLOW_FRAMES;
    });
  }
}

function drawsInSoftware(context: WebGLRenderingContext | WebGL2RenderingContext): boolean {
  const names = context.getExtension('WEBGL_debug_renderer_info');
  return /swiftshader|llvmpipe|basic render/i.test(
    String(context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER)),
  );
}
