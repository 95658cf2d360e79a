"""What the page may ask for. No request names a path: files are looked up in fixed lists."""

import json
import secrets
from collections.abc import Awaitable, Callable
from importlib.resources import files
from typing import Annotated

from pydantic import (
    BaseModel,
    Field,
    StrictBool,
    StrictFloat,
    StrictInt,
    StrictStr,
    ValidationError,
)
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route

from cadgen.design.loading import from_bytes, from_keys
from cadgen.design.model import given_in
from cadgen.design.toml_text import design_text
from cadgen.errors import BuildError, InputError, SupersededError, own_fault
from cadgen.outputs.job import Job
from cadgen.outputs.view import page
from cadgen.page.desk import SOURCE, Change, Desk
from cadgen.page.form import form, picture_of, variants

_SCRIPTS = "fields", "design"
_POLICY = (
    "default-src 'none'; script-src 'self' 'nonce-{}'; style-src 'unsafe-inline'; "
    "img-src 'self' data:; connect-src 'self'; frame-ancestors 'none'; form-action 'none'"
)


class _Asked(BaseModel):
    keys: dict[StrictStr, StrictBool | StrictInt | StrictFloat | StrictStr]
    need: StrictStr = ""
    tab: Annotated[StrictStr, Field(max_length=64)] = ""
    number: Annotated[StrictInt, Field(ge=0, lt=2**53)] = 0

    @property
    def change(self) -> Change:
        return Change(self.keys, self.tab, self.number)


def _own(name: str) -> bytes:
    return files("cadgen.page").joinpath(name).read_bytes()


def _index(_: Request) -> Response:
    nonce = secrets.token_urlsafe()
    imports = {name: f"/{name}.js" for name in (*page.MODULES, *_SCRIPTS)}
    text = (
        page.templates()
        .from_string(_own("page.html").decode())
        .render(
            style=page.style() + _own("page.css").decode(),
            form=form(),
            imports={"imports": imports},
            nonce=nonce,
        )
    )
    return HTMLResponse(text, headers={"Content-Security-Policy": _POLICY.format(nonce)})


def _fixed(path: str, read: Callable[[str], bytes], name: str, kind: str) -> Route:
    return Route(path, lambda _: Response(read(name), media_type=kind))


def _answering(work: Callable[[bytes], object]) -> Callable[[Request], Awaitable[Response]]:
    async def answer(request: Request) -> Response:
        try:
            found = await run_in_threadpool(work, await request.body())
        except ValidationError:
            return _error(400, "The request is not one that this page makes.")
        except InputError as error:
            return _error(422, str(error).replace(f"{SOURCE}: ", ""))
        except SupersededError:
            return _error(409, "A newer change has taken this one's place.")
        except (BuildError, OSError) as error:
            return _error(500, str(error))
        except Exception as error:
            return _error(500, own_fault(error))
        return found if isinstance(found, Response) else JSONResponse(found)

    return answer


def _error(status: int, message: str) -> Response:
    """Escaped, since a message may quote text that is no valid Unicode."""
    return Response(json.dumps({"error": message}), status, media_type="application/json")


def _sections(job: Job) -> dict[str, object]:
    return {
        "passed": job.passed,
        "solids_checked": job.solids_checked,
        "sizes": job.sized.settings,
        "head": page.section("head", job, live=True),
        "checks": page.section("checks", job, live=True),
        "account": page.section("account", job),
    }


def _opened(data: bytes) -> dict[str, object]:
    design = from_bytes(data, SOURCE)
    return {"kind": design.kind, "name": design.name, "tables": given_in(design)}


def _saved(asked: _Asked) -> Response:
    design = from_keys(asked.keys, SOURCE)
    tables = {name: given for name, given in given_in(design).items() if given}
    return Response(design_text(design.kind, design.name, tables), media_type="application/toml")


def routes(desk: Desk) -> list[Route]:
    def checked(asked: _Asked) -> object:
        job, scene = desk.checked(asked.change)
        return _sections(job) | {"scene": scene}

    def ranked(asked: _Asked) -> object:
        found = desk.ranked(asked.need, asked.change)
        return [
            each.content() | {"variant": each.variant, "picture": picture_of(each.kind, each.keys)}
            for each in found
        ]

    asks: dict[str, Callable[[_Asked], object]] = {
        "choose": ranked,
        "size": lambda asked: _sections(desk.sized(asked.change, briefly=True)),
        "advise": lambda asked: _sections(desk.sized(asked.change)),
        "plots": lambda asked: {"plots": desk.plots(asked.change)},
        "preview": lambda asked: {"scene": desk.preview(asked.change)},
        "check": checked,
        "pack": lambda asked: Response(desk.pack(asked.change), media_type="application/zip"),
        "save": _saved,
    }

    def reading(ask: Callable[[_Asked], object]) -> Callable[[bytes], object]:
        return lambda body: ask(_Asked.model_validate_json(body))

    works = {name: reading(ask) for name, ask in asks.items()} | {"open": _opened}
    script, pictures = "text/javascript", [picture_of(*each) for each in variants()]
    return [
        Route("/", _index),
        *(_fixed(f"/{name}.js", page.module, name, script) for name in page.MODULES),
        *(_fixed(f"/{name}.js", _own, f"{name}.js", script) for name in _SCRIPTS),
        *(_fixed(f"/{name}.png", _own, f"pictures/{name}.png", "image/png") for name in pictures),
        *(
            Route(f"/api/{name}", _answering(work), methods=["POST"])
            for name, work in works.items()
        ),
    ]
