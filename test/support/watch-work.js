/**
 * Runs in the page, before the window does. It keeps count of the calls, frames and short timers that
 * are outstanding, so that a test waits for the work itself and never for a length of time.
 */
export function watchWork() {
  const { setTimeout, clearTimeout, requestAnimationFrame, cancelAnimationFrame } = globalThis;
  // A coarse view is drawn finely, and the notice of work leaves, within this many milliseconds.
  const SHORT = 300;
  // In MessagePack, an answer is a map that starts with t: 's'.
  const ANSWER = [0xa1, 0x74, 0xa1, 0x73].join();
  const [timers, frames] = [new Set(), new Set()];
  let calls = 0;

  globalThis.WebSocket = class extends globalThis.WebSocket {
    constructor(url) {
      super(url);
      this.addEventListener('message', ({ data }) => {
        if (new Uint8Array(data).subarray(1, 5).join() === ANSWER) calls--;
      });
      this.addEventListener('close', () => (calls = 0));
    }

    send(bytes) {
      if (this.readyState === this.OPEN) calls++;
      super.send(bytes);
    }
  };

  function counted(pending, schedule, work) {
    const id = schedule((...given) => {
      pending.delete(id);
      work(...given);
    });
    pending.add(id);
    return id;
  }

  Object.assign(globalThis, {
    setTimeout(work, delay = 0, ...given) {
      const schedule = (run) => setTimeout(run, delay, ...given);
      return delay > SHORT ? schedule(work) : counted(timers, schedule, work);
    },
    clearTimeout(id) {
      timers.delete(id);
      clearTimeout(id);
    },
    requestAnimationFrame: (work) => counted(frames, requestAnimationFrame, work),
    cancelAnimationFrame(id) {
      frames.delete(id);
      cancelAnimationFrame(id);
    },
  });

  // Every frame of the 3D view starts by clearing the canvas.
  const { prototype } = globalThis.WebGL2RenderingContext;
  const { clear } = prototype;
  prototype.clear = function (mask) {
    globalThis.work.framesDrawn++;
    clear.call(this, mask);
  };

  async function until(isDone) {
    while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 20));
  }

  const isIdle = () => calls + timers.size + frames.size === 0;
  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));

  globalThis.work = {
    framesDrawn: 0,
    answered(patience = Infinity) {
      const end = performance.now() + patience;
      return until(() => calls === 0 || performance.now() > end);
    },
    /** A change of size is heard of only in the next frame, so the window must stay idle through one. */
    async rested() {
      do {
        await until(isIdle);
        await nextFrame();
        await nextFrame();
      } while (!isIdle());
    },
  };
}
