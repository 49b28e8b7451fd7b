"""The workers of a Dask cluster. Jobs and answers travel over the network; no disk is shared."""

import asyncio
import threading
import uuid
from contextlib import suppress
from pkgutil import resolve_name
from typing import Any

from quakesheet.analysis.running import remote
from quakesheet.analysis.running.messages import Lost, Order, Outcome, Raised
from quakesheet.analysis.running.pool import Deliver
from quakesheet.errors import AnalysisError, InputError, QuakeSheetError
from quakesheet.text import Text

CONNECT_WAIT = 10.0
WORKER_WAIT = 60.0
_COUNT_EVERY = 0.5
_PARTING_WAIT = 2.0


class ClusterPool:
    """Talks to the scheduler from a thread of its own, so that progress and Cancel work while it waits."""

    def __init__(self, address: str, deliver: Deliver) -> None:
        self.workers = 1
        self._address = address
        self._deliver = deliver
        self._failure: BaseException | None = None
        # Dask needs a selector loop, which is not the default on Windows.
        self._loop = asyncio.SelectorEventLoop()
        self._orders: asyncio.Queue[Order] = asyncio.Queue()
        self._main = self._loop.create_task(self._serve())
        self._thread = threading.Thread(target=self._run_loop, name="quakesheet-cluster", daemon=True)
        self._thread.start()

    def submit(self, order: Order) -> None:
        # A closed loop means a failure, which `check` reports.
        with suppress(RuntimeError):
            self._loop.call_soon_threadsafe(self._orders.put_nowait, order)

    def check(self) -> None:
        if self._failure is not None:
            raise self._failure

    def close(self) -> None:
        with suppress(RuntimeError):
            self._loop.call_soon_threadsafe(self._main.cancel)
        self._thread.join(3 * _PARTING_WAIT)

    def _run_loop(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            try:
                runner.get_loop().run_until_complete(self._main)
            except BaseException as error:
                first = error.exceptions[0] if isinstance(error, BaseExceptionGroup) else error
                self._failure = first if isinstance(first, QuakeSheetError) else self._broken(first)

    async def _serve(self) -> None:
        from distributed import Client

        client = None
        try:
            try:
                client = Client(self._address, asynchronous=True, set_as_default=False, timeout=CONNECT_WAIT)
                await asyncio.wait_for(client, 2 * CONNECT_WAIT)
            except Exception as error:
                raise self._unreachable(error) from error
            await self._await_workers(client)
            await self._check_installation(client)
            async with asyncio.TaskGroup() as group:
                group.create_task(self._follow_workers(client))
                while True:
                    group.create_task(self._run(client, await self._orders.get()))
        finally:
            if client is not None:
                await _part(client)

    async def _run(self, client: Any, order: Order) -> None:
        from distributed import KilledWorker

        # A name of its own, so that runs sharing a cluster neither share nor cancel each other's jobs.
        name = f"quakesheet-{uuid.uuid4().hex}"
        arguments = (remote.IDENTITY, order.key, order.job, order.patience)
        future = client.submit(remote.run_order, *arguments, key=name)
        outcome: Outcome
        try:
            outcome = await future
        except KilledWorker:
            outcome = Lost("Every cluster worker that took the analysis died.")
        except asyncio.CancelledError as error:
            # Dask cancels the jobs of a scheduler that has gone, and that must not pass for our own stop.
            if (task := asyncio.current_task()) is None or task.cancelling():
                raise
            outcome = Raised.of(self._broken(error))
        finally:
            future.release()
        self._deliver(order.key, outcome)

    async def _follow_workers(self, client: Any) -> None:
        while True:
            await asyncio.sleep(_COUNT_EVERY)
            await self._await_workers(client)

    async def _await_workers(self, client: Any) -> None:
        for _ in range(round(WORKER_WAIT / _COUNT_EVERY)):
            if threads := sum((await client.nthreads()).values()):
                self.workers = threads
                return
            await asyncio.sleep(_COUNT_EVERY)
        raise InputError(
            Text(
                f"The cluster at {self._address} has had no workers for {WORKER_WAIT:g} s. Run "
                f"`dask worker {self._address}` on each of its machines.",
                f"El clúster en {self._address} lleva {WORKER_WAIT:g} s sin procesos de cálculo. Ejecute "
                f"`dask worker {self._address}` en cada uno de sus equipos.",
            )
        )

    async def _check_installation(self, client: Any) -> None:
        """Asks with a standard function, which a machine without QuakeSheet can still load."""
        name = f"{remote.__name__}:IDENTITY"
        found = await client.run(resolve_name, name, on_error="return")
        try:
            # The scheduler computes nothing, but it unpickles each task.
            await client.run_on_scheduler(resolve_name, name)
        except (ImportError, AttributeError) as error:
            found[self._address] = error
        for machine, identity in found.items():
            if isinstance(identity, str) and identity != remote.IDENTITY:
                raise remote.other_version(remote.IDENTITY, identity)
            if isinstance(identity, ImportError | AttributeError):
                raise InputError(
                    Text(
                        f"QuakeSheet {remote.IDENTITY} is not installed at {machine}. Install it on every "
                        "machine of the cluster, and restart the cluster.",
                        f"QuakeSheet {remote.IDENTITY} no está instalado en {machine}. Instálelo en todos "
                        "los equipos del clúster y reinicie el clúster.",
                    )
                )

    def _unreachable(self, error: Exception) -> InputError:
        return InputError(
            Text(
                f"No Dask scheduler answers at {self._address}. Check the address, that `dask scheduler` is "
                f"running there, and the firewall. Detail: {error!r}",
                f"Ningún planificador de Dask responde en {self._address}. Revise la dirección, que "
                f"`dask scheduler` se esté ejecutando ahí y el firewall. Detalle: {error!r}",
            )
        )

    def _broken(self, error: BaseException) -> AnalysisError:
        return AnalysisError(
            Text(
                f"The cluster at {self._address} failed during the run. Check it and run again: the cache "
                f"keeps the finished analyses. Detail: {error!r}",
                f"El clúster en {self._address} falló durante el cálculo. Revíselo y vuelva a calcular: la "
                f"caché conserva los análisis terminados. Detalle: {error!r}",
            )
        )


async def _part(client: Any) -> None:
    if client.status == "running":
        with suppress(Exception):
            await asyncio.wait_for(client.run(remote.release, on_error="ignore"), _PARTING_WAIT)
    with suppress(Exception):
        await asyncio.wait_for(client.close(), _PARTING_WAIT)
